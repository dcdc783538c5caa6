-- Writes the synthetic Parquet files that the tests damage. Run it with DuckDB.
CREATE TABLE t AS SELECT i, 'level ' || nullif(i % 3, 0) AS few, [i, NULL] AS list FROM range(40) r(i);
COPY t TO 'duckdb_plain.parquet' (COMPRESSION uncompressed, PARQUET_VERSION V2);
COPY t TO 'duckdb_lz4.parquet' (COMPRESSION lz4_raw);
