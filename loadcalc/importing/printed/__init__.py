"""Printed pages (PDF, scans and photographs) as rows of cells, by where each word stands."""
