export { MapperInterceptor, type MapperInterceptorOptions } from './interceptor';
export { MapperModule, type MapperModuleOptions } from './module';
export { MapperPipe, type MapperPipeOptions } from './pipe';
export type { ValidationError } from './validation-errors';
