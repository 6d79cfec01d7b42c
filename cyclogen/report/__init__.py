"""An evaluation rendered as JSON, HTML, terminal text and the summary inside each file. Nothing is computed here."""
