"""Usage: duckdb_host.py EXTENSION DATA THREADS CONNECTIONS < statements

DATA is a DuckDB 1.x database, which is opened read-only, or a directory whose survey.csv and
sample.csv become pandas DataFrames. Each thread opens its connections one after another, loads the
extension twice in each and runs the statements, one a line. The answers are printed once; any that
differ fail the run.
"""
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import duckdb

extension, data, threads, connections = sys.argv[1:]
statements = sys.stdin.read().splitlines()
config = {"allow_unsigned_extensions": "true"}


def frame(name):
    import pandas

    rows = pandas.read_csv(Path(data, name + ".csv"), float_precision="round_trip")
    # DuckDB sees a categorical column as an ENUM.
    texts = rows.select_dtypes(exclude="number").columns
    return rows.astype({column: "category" for column in texts[::2]})


def open_data():
    if Path(data).is_file():
        return duckdb.connect(data, read_only=True, config=config)
    db = duckdb.connect(config=config)
    for name in "survey", "sample":
        db.register(name, frame(name))
    return db


def answer(db, statement):
    try:
        return str(db.execute(statement).fetchone()[0])
    except duckdb.Error as error:
        return "error: " + str(error).splitlines()[0]


def connect(_):
    with open_data() as db:
        db.load_extension(extension)
        db.execute(f"LOAD '{extension}'; SET search_path = 'main,sqlstat.main'")
        return "\n".join(answer(db, statement) for statement in statements)


with ThreadPoolExecutor(int(threads)) as pool:
    (answers,) = set(pool.map(connect, range(int(threads) * int(connections))))
print(answers)
