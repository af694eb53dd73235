"""Tagged text, such as RIS and the exports of CNKI."""
