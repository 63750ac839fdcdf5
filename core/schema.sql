-- Version 3 of the store, with blocks.sql.
-- `position` keeps each table in the order that the source gave.
CREATE TABLE sources (
    source INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    title TEXT NOT NULL,
    node_noun TEXT NOT NULL,
    weight_noun TEXT NOT NULL,
    stored_at TEXT NOT NULL,
    written_by TEXT NOT NULL,
    digest TEXT NOT NULL DEFAULT ''
);

CREATE TABLE provenance (
    source INTEGER PRIMARY KEY REFERENCES sources ON DELETE CASCADE,
    origin TEXT NOT NULL,
    kind TEXT NOT NULL,
    endpoint TEXT,
    retrieved TEXT,
    credit TEXT NOT NULL,
    licence TEXT NOT NULL,
    files TEXT NOT NULL,
    queries TEXT NOT NULL,
    skipped TEXT NOT NULL,
    warnings TEXT NOT NULL,
    reading TEXT NOT NULL DEFAULT ''
);

CREATE TABLE requests (request TEXT PRIMARY KEY, key TEXT NOT NULL);

CREATE TABLE nodes (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    label TEXT NOT NULL,
    attributes TEXT NOT NULL,
    PRIMARY KEY (source, id)
);

CREATE TABLE layers (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    label TEXT NOT NULL,
    kind TEXT NOT NULL,
    sign INTEGER NOT NULL CHECK (sign IN (1, -1)),
    rank REAL,
    PRIMARY KEY (source, id)
);

CREATE TABLE groups (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    label TEXT NOT NULL,
    layer TEXT,
    attributes TEXT NOT NULL,
    PRIMARY KEY (source, id),
    FOREIGN KEY (source, layer) REFERENCES layers (source, id)
);
