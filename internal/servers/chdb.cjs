// Runs the body of each request in an embedded ClickHouse, with the URL's parameters as its settings.
const { Session } = require("chdb");
const { text } = require("node:stream/consumers");

const session = new Session();
const notSettings = ["database", "default_format", "query_id"];

require("node:http").createServer(async (request, reply) => {
  const settings = [...new URL(request.url, "http://localhost").searchParams]
    .filter(([name]) => !notSettings.includes(name))
    .map(([name, value]) => `${name} = '${value}'`);
  const sql = (await text(request)) + (settings.length ? " SETTINGS " + settings.join(", ") : "");
  try {
    reply.end(session.query(sql, "TabSeparated"));
  } catch (error) {
    reply.writeHead(500).end(error.message);
  }
}).listen(process.argv[1], "127.0.0.1");
