"""The evaluator of CSL 1.0.2, with CSL-M's layouts by language. `processor` is its front door."""
