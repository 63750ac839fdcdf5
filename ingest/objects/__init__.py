"""Networks in Python objects: networkx, pandas, NumPy, SciPy, rdflib, owlready2, dicts, lists."""
