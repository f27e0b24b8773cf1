"""The codes that `--no-warn` can silence. A test keeps them in step with docs/diagnostics.md."""

from collections.abc import Iterable, Iterator

from csmap.diagnostics import Diagnostic, warning

_LISTED = """
CSG0013 CSG0014 CSG0015 CSG0016 CSG0051 CSG0064 CSG0065 CSG0201 CSG0202 CSG0205 CSG0208 CSG0209 CSG0211 CSG1004
CSG1102 CSG1104 CSG1203 CSG1308 CSG1403 CSG1404 CSG1409 CSG1410 CSG1501 CSG1502 CSG1603 CSG1604 CSG1605 CSG2002
CSG2003 CSG2101 CSG2104 CSG2135 CSG2136 CSG2137 CSG3009 CSG3010 CSG3101 CSG3102 CSG3103 CSG3104 CSG3106 CSG3107
CSG3108 CSG3150 CSG3200 CSG3201 CSG3202 CSG3203 CSG3204 CSG3205 CSG4004 CSG4006 CSG4007 DM0401 DM0402 DM0403 DM1001
DM1003 DM1020 DM1021 DM1022 DM1023 DM1024 DM1025 DM1026 DM1028 DM1030 DM1034 DM1035 DM1036 DM1037 DM1038 DM1039
"""
WARNING_CODES = frozenset(_LISTED.split())


def unknown_codes(silenced: Iterable[str]) -> Iterator[Diagnostic]:
    for code in silenced:
        if code not in WARNING_CODES:
            hint = "copy the code from the warning; an error cannot be silenced"
            yield warning("CSG0065", f"{code} is to be silenced, but no warning has that code", hint=hint)
