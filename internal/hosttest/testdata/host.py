"""Usage: host.py EXTENSION DATABASE THREADS CONNECTIONS < statements

Each thread opens its connections one after another, loads the extension twice in each and runs
the statements, one a line. The answers are printed once; any that differ fail the run.
"""
import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

extension, database, threads, connections = sys.argv[1:]
statements = sys.stdin.read().splitlines()


def answer(db, statement):
    try:
        return str(db.execute(statement).fetchone()[0])
    except sqlite3.Error as error:
        return f"error: {error}"


def connect(_):
    with closing(sqlite3.connect(database)) as db:
        db.enable_load_extension(True)
        db.load_extension(extension)
        db.execute("SELECT load_extension(?)", [extension]).fetchall()
        return "\n".join(answer(db, statement) for statement in statements)


with ThreadPoolExecutor(int(threads)) as pool:
    (answers,) = set(pool.map(connect, range(int(threads) * int(connections))))
print(answers)
