"""What every other package uses: problems, rich text, scripts, punctuation, numerals and dates."""
