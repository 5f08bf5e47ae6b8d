"""Serves a folder by FTPS on a free loopback port, which it prints. Its arguments are the folder and a PEM file."""
import logging
import sys

from pyftpdlib.authorizers import DummyAuthorizer
from pyftpdlib.handlers import TLS_FTPHandler
from pyftpdlib.servers import FTPServer

folder, certificate = sys.argv[1:]
logging.basicConfig(level=logging.ERROR)
TLS_FTPHandler.authorizer = DummyAuthorizer()
TLS_FTPHandler.authorizer.add_user("rep", "secret", folder, perm="elradfmw")
TLS_FTPHandler.certfile = certificate
TLS_FTPHandler.tls_control_required = TLS_FTPHandler.tls_data_required = True
server = FTPServer(("127.0.0.1", 0), TLS_FTPHandler)
print(server.address[1], flush=True)
server.serve_forever()
