"""Writes the test files beside it with PyArrow, so that they come from another implementation than the reader."""
import datetime
import decimal
import zoneinfo
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

DAYS = [datetime.date(2024, 1, 6) + datetime.timedelta(weeks=i) for i in range(6)]
TIMES = [datetime.datetime.combine(day, datetime.time()) for day in DAYS]
BERLIN = pa.array([time.replace(tzinfo=zoneinfo.ZoneInfo("Europe/Berlin")) for time in TIMES],
                  pa.timestamp("ms", "Europe/Berlin"))
CASES = [10, 20, None, 40, 50, 60]


def write(name, columns, **options):
    pq.write_table(pa.table(columns), Path(__file__).with_name(name + ".parquet"), **options)


for codec, version in [("none", "1.0"), ("snappy", "2.0"), ("gzip", "1.0"), ("zstd", "2.0"), ("lz4", "1.0"), ("brotli", "1.0")]:
    write(codec, {"date": DAYS, "cases": CASES}, compression=codec, data_page_version=version, row_group_size=4,
          write_page_checksum=True)
write("unchecked", {"date": DAYS, "cases": CASES}, compression="none")
write("int96", {"date": pa.array(TIMES, pa.timestamp("ns")), "cases": CASES}, use_deprecated_int96_timestamps=True)
write("no-zone", {"date": BERLIN, "cases": CASES}, store_schema=False)
write("types", {
    "date": DAYS, "local": pa.array(TIMES, pa.timestamp("ns")), "berlin": BERLIN, "text": [str(day) for day in DAYS],
    "region": pa.array(["Köln"] * 6).dictionary_encode(),
    "float": pa.array([1.234] * 6, pa.float32()),
    "decimal": pa.array([decimal.Decimal("1.200")] * 6, pa.decimal128(9, 3)),
    "unsigned": pa.array([4_000_000_000] * 6, pa.uint32()),
    "struct": [{"n": 7}] * 6, "list": [["a"], [], None, ["b", "c"], [], []], "empty": pa.nulls(6)})
write("hub", {
    "reference_date": DAYS[:1] * 3, "target": ["cases"] * 3, "horizon": [0] * 3, "target_end_date": DAYS[:1] * 3,
    "location": ["06"] * 3, "output_type": ["quantile"] * 3, "output_type_id": [0.25, 0.5, 0.75], "value": [8.0, 10.5, 13.0]})
write("too-long", {"date": pa.repeat(DAYS[0], 20_000_001), "cases": pa.repeat(1, 20_000_001)}, compression="zstd",
      row_group_size=30_000_000, max_rows_per_page=30_000_000)
write("too-large", {"date": pa.repeat(DAYS[0], 20_000), "cases": pa.repeat(1, 20_000),
                    "note": pa.DictionaryArray.from_arrays(pa.repeat(0, 20_000), ["x" * 100_000])}, compression="zstd",
      write_statistics=False)
