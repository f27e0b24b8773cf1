"""schemathesis's command, taught Smithy's timestamps. Else few requests that hold one would reach a handler."""

from datetime import UTC
from email.utils import format_datetime

import schemathesis.cli
from hypothesis import strategies

if __name__ == "__main__":
    moments = strategies.datetimes(timezones=strategies.just(UTC))
    schemathesis.openapi.format("http-date", moments.map(lambda moment: format_datetime(moment, usegmt=True)))
    schemathesis.openapi.format("date-time", moments.map(lambda moment: moment.isoformat().replace("+00:00", "Z")))
    schemathesis.cli.schemathesis()
