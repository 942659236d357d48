"""Tables of records: a CSV file or workbook and declared columns in, typed rows out."""

from apps.intake.tables.declaration import CellError, Column, Row, Table, TableOptions
from apps.intake.tables.formulas import guarded
from apps.intake.tables.reading import read_table

__all__ = ["CellError", "Column", "Row", "Table", "TableOptions", "guarded", "read_table"]
