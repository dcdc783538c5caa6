"""Writes the synthetic files arrow_*.parquet and python.zip, and prints how
pandas reads the Stata and SAS files of formats.R, as a cross-check.
"""
import io
import zipfile

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

half = pa.array(np.array([1, -2.5, 0, 65504], "float16"), mask=np.array([False, False, True, False]))
pq.write_table(pa.table({"x": half}), "arrow_half.parquet", store_schema=False)

# Arrow marks a page without values as not compressed. Other writers call it
# compressed, so that field of the page's header is turned from false to true.
buffer = io.BytesIO()
pq.write_table(pa.table({"x": pa.array([None, None], pa.int32())}), buffer, compression="snappy",
               data_page_version="2.0", use_dictionary=False, write_statistics=False, store_schema=False)
assert buffer.getvalue().count(b"\x15\x04\x15\x00\x12") == 1
with open("arrow_empty_page.parquet", "wb") as f:
    f.write(buffer.getvalue().replace(b"\x15\x04\x15\x00\x12", b"\x15\x04\x15\x00\x11"))
print(pq.read_table("arrow_empty_page.parquet").to_pandas())

with zipfile.ZipFile("python.zip", "w") as archive:
    archive.writestr(zipfile.ZipInfo("export/answers.csv"), "id,vote\n1,yes\n2,no\n", zipfile.ZIP_DEFLATED)

for release in 110, 111, 113:
    print(pd.read_stata(f"readstata13_{release}.dta"))
print(pd.read_sas("haven_5.xpt"))
