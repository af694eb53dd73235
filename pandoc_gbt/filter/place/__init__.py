"""Put the printed citations and lists into the document."""
