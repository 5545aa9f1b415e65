"""Workbooks, read as a person sees them: with their number formats, merged cells and hidden parts."""
