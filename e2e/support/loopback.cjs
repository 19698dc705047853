// Preloaded into hosts: `umi dev` listens on every interface whatever it is told.
const { Server } = require('node:net');

const { listen } = Server.prototype;
Server.prototype.listen = function (target, ...rest) {
  if (typeof target === 'object' && target?.port !== undefined)
    return listen.call(this, { ...target, host: '127.0.0.1' }, ...rest);
  if (!/^\d+$/.test(String(target))) return listen.call(this, target, ...rest);
  return listen.call(this, target, '127.0.0.1', ...rest.filter((argument) => typeof argument === 'function'));
};
