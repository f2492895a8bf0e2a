"""Prints, for each numbered schema in the current folder, what xmlschema says.

The arguments are the version (10 or 11), the number of schemas, and the number of documents for each.
A line is `-` if the schema is refused, and otherwise has a 1 or a 0 for each of its documents.
"""

import sys

import xmlschema

for number in range(int(sys.argv[2])):
    try:
        schema = getattr(xmlschema, f"XMLSchema{sys.argv[1]}")(f"{number}.xsd")
    except xmlschema.XMLSchemaModelError:
        print("-")
        continue
    print("".join(str(int(schema.is_valid(f"{number}-{it}.xml"))) for it in range(int(sys.argv[3]))))
