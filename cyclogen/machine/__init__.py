"""What is rated, and what it is rated under, as plain data. Units are mm, N and MPa unless a name says so."""
