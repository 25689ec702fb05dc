import logging
import re

# An address may also appear quoted, as the value of ?next=.
SECRET_IN_ADDRESS = re.compile(r"((?:/|%2F)link(?:/|%2F)+)[^/\s]+", re.IGNORECASE)


class SecretHidingFormatter(logging.Formatter):
    """Whoever has a link's token has its access, so no token reaches a log, not even in a traceback."""

    def format(self, record: logging.LogRecord) -> str:
        return SECRET_IN_ADDRESS.sub(r"\1[hidden]", super().format(record))
