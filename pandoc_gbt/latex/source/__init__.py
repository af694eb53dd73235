"""From files to one tree of tokens, with inputs followed and the author's macros expanded."""
