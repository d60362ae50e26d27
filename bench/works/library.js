// The built package, and a way to apply legacy decorators without a compiler.
const { createRequire } = require('node:module');

const load = createRequire(require.resolve('../../package.json'));

function decorate(target, fields) {
  for (const [property, decorators] of Object.entries(fields)) {
    for (const decorator of decorators.toReversed()) decorator(target.prototype, property);
  }
  return target;
}

module.exports = { load, decorate };
