-- A store as release 0.1.0 writes it. Never edit: every later release must open it.
PRAGMA application_id = 1415737207;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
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
INSERT INTO "groups" VALUES(1,0,'g','é','z','{"k": 1}');
INSERT INTO "groups" VALUES(1,1,'empty','',NULL,'{}');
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
INSERT INTO "layers" VALUES(1,0,'z','é','part',-1,2.5);
INSERT INTO "layers" VALUES(1,1,'1.0','','link',1,NULL);
CREATE TABLE members (
    source INTEGER NOT NULL,
    position INTEGER NOT NULL,
    group_id TEXT NOT NULL,
    node TEXT NOT NULL,
    PRIMARY KEY (source, position),
    FOREIGN KEY (source, group_id) REFERENCES groups (source, id),
    FOREIGN KEY (source, node) REFERENCES nodes (source, id)
) WITHOUT ROWID;
INSERT INTO "members" VALUES(1,0,'g','7é');
INSERT INTO "members" VALUES(1,1,'g','007');
CREATE TABLE nodes (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    label TEXT NOT NULL,
    attributes TEXT NOT NULL,
    PRIMARY KEY (source, id)
);
INSERT INTO "nodes" VALUES(1,0,'007','é','{"description": "é", "born": 1.5}');
INSERT INTO "nodes" VALUES(1,1,'7é','','{}');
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
    warnings TEXT NOT NULL
);
INSERT INTO "provenance" VALUES(1,'é','k','e','2020-01-01','c','l','[{"name": "é", "sha256": "0"}]','["é"]','[{"reason": "é", "count": 2, "places": ["é"]}]','["é"]');
CREATE TABLE sources (
    source INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    title TEXT NOT NULL,
    node_noun TEXT NOT NULL,
    weight_noun TEXT NOT NULL,
    stored_at TEXT NOT NULL,
    written_by TEXT NOT NULL
);
INSERT INTO "sources" VALUES(1,'{"name": "one"}','é','n','w','2026-12-18T20:32:37+00:00','0.1.0');
CREATE TABLE ties (
    source INTEGER NOT NULL,
    position INTEGER NOT NULL,
    a TEXT NOT NULL,
    b TEXT NOT NULL,
    layer TEXT NOT NULL,
    weight REAL NOT NULL,
    directed INTEGER NOT NULL,
    time TEXT,
    PRIMARY KEY (source, position),
    FOREIGN KEY (source, a) REFERENCES nodes (source, id),
    FOREIGN KEY (source, b) REFERENCES nodes (source, id),
    FOREIGN KEY (source, layer) REFERENCES layers (source, id)
) WITHOUT ROWID;
INSERT INTO "ties" VALUES(1,0,'7é','007','z',1.5,1,'é');
INSERT INTO "ties" VALUES(1,1,'007','7é','1.0',0.0,0,NULL);
COMMIT;
