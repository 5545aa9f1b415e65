"""Record the keys and types of JSON results in tests/contract/results, so that the tests hold new keys too.

Usage: python scripts/record_results.py [SCHEMA...]

A record is left as it is if one of its keys is gone or has changed type. To accept that for a key which was
never released, delete the record first.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from loadcalc.reports.result_schemas import RESULTS, result_schema
from tests.contract.result_records import FOLDER, broken_keys, read_record, write_record


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    for name in sys.argv[1:] or RESULTS:
        schema = result_schema(name)
        if (FOLDER / f"{name}.txt").exists() and (broken := broken_keys(read_record(name), schema)):
            sys.exit(f"{name}: these keys are gone or have changed type: {', '.join(broken)}")
        write_record(name, schema)


if __name__ == "__main__":
    main()
