-- From version 1 to version 2. Nothing that is stored changes.
ALTER TABLE sources ADD COLUMN digest TEXT NOT NULL DEFAULT '';
ALTER TABLE provenance ADD COLUMN reading TEXT NOT NULL DEFAULT '';
CREATE TABLE requests (request TEXT PRIMARY KEY, key TEXT NOT NULL);
