// Loaded into netlify-cli, some of whose requests ignore NETLIFY_API_URL. They go to the stand-in too, or nowhere.
const { Socket } = require('node:net');

const { fetch } = globalThis;
globalThis.fetch = (url, options) => {
  const { pathname, search } = new URL(url.url ?? url);
  return fetch(new URL(pathname + search, process.env.NETLIFY_API_URL), options);
};

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
  const [target, second] = args.flat();
  const host = typeof second === 'string' ? second : target.host;
  if (host && host !== '127.0.0.1') throw new Error(`${host} is not the stand-in`);
  return connect.apply(this, args);
};
