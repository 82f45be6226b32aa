"""The console's sockets: always one on loopback, and for tablets one more."""

import ipaddress
import socket
import ssl
from dataclasses import dataclass
from pathlib import Path

from vrwalk.errors import InputError

LOOPBACK = "127.0.0.1"


@dataclass(frozen=True)
class TabletOptions:
    host: str  # this computer's own address or name
    certificate: Path | None = None
    certificate_key: Path | None = None  # unless it is in the certificate's file

    def __post_init__(self) -> None:
        if self.certificate is None:
            if self.certificate_key:
                raise InputError("--certificate-key needs --certificate: give both.")
            return
        try:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(self.certificate, self.certificate_key, password="")
        except OSError as error:
            raise InputError(
                f"{self.certificate} cannot be used for TLS ({error.strerror}): give a PEM "
                "certificate, and its key, with no passphrase, as --certificate-key."
            ) from error

    def address(self, port: int) -> str:
        return f"{'https' if self.certificate else 'http'}://{self.host.lower()}:{port}/"


def listen(host: str, port: int) -> socket.socket:
    """Port 0 takes any free one."""
    try:
        address = ipaddress.IPv4Address(socket.gethostbyname(host))
        if address.is_unspecified:
            raise OSError(0, "tablets cannot be told this address")
        listener = socket.create_server((str(address), port))
    except (OSError, OverflowError, UnicodeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (while")[0]
        remedy = "" if host == LOOPBACK else "give --tablet this computer's own IPv4 address, or "
        raise InputError(
            f"The console cannot listen at {host}, port {port} ({cause}): "
            f"{remedy}choose another --port."
        ) from error
    # Inherited by each connection. Without it an answer can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
