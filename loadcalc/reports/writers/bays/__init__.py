"""Draws a bay plan: as text, and as shapes for HTML and PDF."""
