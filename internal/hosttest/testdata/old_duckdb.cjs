// Usage: node old_duckdb.cjs EXTENSION
// Tries twice to load the extension into DuckDB 1.x, and shows that the connection still works.
const { DuckDBInstance } = require("@duckdb/node-api");

async function main() {
  const db = await DuckDBInstance.create(":memory:", { allow_unsigned_extensions: "true" });
  const connection = await db.connect();
  for (let i = 0; i < 2; i++) {
    await connection.run(`LOAD '${process.argv[2]}'`).then(
      () => console.log("loaded"),
      (error) => console.log(error.message.replaceAll("\n", " ")),
    );
  }
  const reader = await connection.runAndReadAll("SELECT 'alive in ' || version()");
  console.log(reader.getRows()[0][0]);
}

main();
