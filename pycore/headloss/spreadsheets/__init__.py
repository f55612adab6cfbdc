"""CSV and .xlsx to cells, and back. It knows no hydraulics."""
