"""The scripts that make the sample workbooks."""
