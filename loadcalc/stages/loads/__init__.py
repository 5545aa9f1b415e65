"""The mass, centre and free surface of everything aboard."""
