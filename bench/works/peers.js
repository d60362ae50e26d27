// Each library's quickest documented way to parse by a schema. Each throws on bad input.
const { load } = require('./library');

function codecFor(target, options) {
  return new (load('mapwright').Mapper)(options).for(target);
}

function classValidator(target) {
  const { plainToInstance } = load('class-transformer');
  const { validateSync } = load('class-validator');
  return (data) => {
    const instance = plainToInstance(target, data);
    if (validateSync(instance).length > 0) throw new Error('invalid');
    return instance;
  };
}

/** Contenders for the models that `models` makes. */
function parsers(models) {
  const parse = (schema) => (data) => schema.parse(data);
  return {
    mapwright: () => codecFor(models.mapwright()).map,
    sury: () => require('sury').parseOrThrow(models.sury()),
    'z.compile': () => parse(require('zod').z.compile(models.zod(), { strict: true })),
    zod: () => parse(models.zod()),
    valibot: () => require('valibot').parser(models.valibot()),
    ...(models.classValidator && { 'class-validator': () => classValidator(models.classValidator()) }),
  };
}

module.exports = { codecFor, parsers };
