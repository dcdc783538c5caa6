// Runs each line of standard input, a JSON string of SQL, in an embedded ClickHouse.
// Answers with a line of JSON: the result as CSV and the time it took, or an error.
const { Session } = require("chdb");

const session = new Session();
const lines = require("node:readline").createInterface({ input: process.stdin });
lines.on("line", (line) => {
  try {
    const start = process.hrtime.bigint();
    const csv = session.query(JSON.parse(line), "CSVWithNames");
    console.log(JSON.stringify({ csv, took: Number(process.hrtime.bigint() - start) }));
  } catch (error) {
    console.log(JSON.stringify({ error: error.message }));
  }
});
lines.on("close", () => session.close());
