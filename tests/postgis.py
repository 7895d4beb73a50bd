"""A real PostgreSQL with PostGIS, started here on loopback."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest
from qgis.core import QgsVectorLayer

# PostgreSQL refuses to run as root.
SERVER_USER = "nobody" if os.geteuid() == 0 else None


def server_programs():
    """The environment's own PostgreSQL, or the system's where the server's user can't reach that."""
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda each: -int(each.parent.name))
    for folder in (Path(sys.prefix, "bin"), *debian):
        if subprocess.run(["test", "-x", folder / "initdb"], user=SERVER_USER, check=False).returncode == 0:
            return folder
    return pytest.fail(f"PostgreSQL does not run as root, and other users can't read {sys.prefix}")


class Server:
    def __init__(self, folder):
        self.bin = server_programs()
        self.folder = folder
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]

    def call(self, program, *arguments):
        subprocess.run(
            [self.bin / program, *arguments], check=True, cwd=self.folder, user=SERVER_USER, stdout=subprocess.DEVNULL
        )

    def sql(self, statements, user="owner"):
        self.call(
            "psql",
            f"host=127.0.0.1 port={self.port} dbname=postgres user={user}",
            "-v",
            "ON_ERROR_STOP=1",
            "-qc",
            statements,
        )

    def source(self, table, user="owner"):
        server = f"dbname='postgres' host=127.0.0.1 port={self.port} user='{user}' sslmode=disable"
        return f'{server} key=\'id\' table="public"."{table}" (geom)'

    def layer(self, table, user="owner"):
        layer = QgsVectorLayer(self.source(table, user), table, "postgres")
        assert layer.isValid()
        return layer


@contextmanager
def running():
    with tempfile.TemporaryDirectory() as folder:
        if SERVER_USER:
            shutil.chown(folder, SERVER_USER)
        server = Server(folder)
        server.call("initdb", "-D", "data", "-U", "admin", "-A", "trust", "-E", "UTF8", "--locale=C", "--no-sync")
        options = f"-h 127.0.0.1 -p {server.port} -k {folder} -F"
        server.call("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")
        try:
            roles = "CREATE ROLE owner LOGIN; CREATE ROLE logger LOGIN; CREATE ROLE reader LOGIN"
            server.sql(f"CREATE EXTENSION postgis; {roles}; GRANT CREATE ON SCHEMA public TO owner", "admin")
            server.sql("ALTER DEFAULT PRIVILEGES GRANT SELECT ON TABLES TO logger, reader")
            yield server
        finally:
            server.call("pg_ctl", "-D", "data", "-m", "immediate", "stop")
