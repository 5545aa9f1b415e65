"""Reads a midship section."""
