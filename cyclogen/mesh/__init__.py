"""Contacts, load sharing and friction, on arrays. Units are mm, N, MPa and rad unless a name says so."""
