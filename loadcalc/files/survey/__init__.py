"""Reads surveys."""
