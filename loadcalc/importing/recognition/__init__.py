"""Finding the tables on a page, and telling what each is by its headings, its titles and its figures."""
