-- A store of version 3. Every release must open it. Do not edit.
PRAGMA application_id = 1415737207;
PRAGMA user_version = 3;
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
CREATE TABLE member_blocks (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    members TEXT NOT NULL,
    PRIMARY KEY (source, position)
);
INSERT INTO "member_blocks" VALUES(1,0,'[[0,1],[0,0]]');
CREATE TABLE nodes (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    id TEXT NOT NULL,
    label TEXT NOT NULL,
    attributes TEXT NOT NULL,
    PRIMARY KEY (source, id)
);
INSERT INTO "nodes" VALUES(1,0,'007','é','{"description": "é", "born": 0.14285714285714285}');
INSERT INTO "nodes" VALUES(1,1,'7é','','{}');
CREATE TABLE places (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    details TEXT NOT NULL,
    PRIMARY KEY (source, position)
);
INSERT INTO "places" VALUES(1,0,'{}');
INSERT INTO "places" VALUES(1,1,'{"file":"é.xlsx","sheet":"Letters"}');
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
INSERT INTO "provenance" VALUES(1,'é','k','e','2020-01-01','c','l','[{"name": "é", "sha256": "0"}]','["é"]','[{"reason": "é", "count": 2, "places": ["é"]}]','["é"]','');
CREATE TABLE requests (request TEXT PRIMARY KEY, key TEXT NOT NULL);
INSERT INTO "requests" VALUES('asked','{"name": "one"}');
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
INSERT INTO "sources" VALUES(1,'{"name": "one"}','é','n','w','2026-12-20T08:51:45+00:00','0.3.1','af68d4a001033ee09cae3e2965df79b5d1fa7d5bb09caca4d056e7b9053d947b');
CREATE TABLE tie_blocks (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    size INTEGER NOT NULL,
    ties TEXT NOT NULL,
    PRIMARY KEY (source, position)
);
INSERT INTO "tie_blocks" VALUES(1,0,2,'[[1,0,0,0.14285714285714285,1,"é",1,12],[0,1,1,0.0,0,null,0,0]]');
CREATE INDEX groups_by_position ON groups (source, position);
CREATE INDEX nodes_by_position ON nodes (source, position);
CREATE INDEX layers_by_position ON layers (source, position);
CREATE VIEW ties AS SELECT
    block.source AS source,
    block.position + tie.key AS position,
    a.id AS a,
    b.id AS b,
    layer.id AS layer,
    json_extract(tie.value, '$[3]') AS weight,
    json_extract(tie.value, '$[4]') AS directed,
    json_extract(tie.value, '$[5]') AS time
FROM tie_blocks block CROSS JOIN json_each(block.ties) tie
CROSS JOIN nodes a ON a.source = block.source AND a.position = json_extract(tie.value, '$[0]')
CROSS JOIN nodes b ON b.source = block.source AND b.position = json_extract(tie.value, '$[1]')
CROSS JOIN layers layer
    ON layer.source = block.source AND layer.position = json_extract(tie.value, '$[2]');
CREATE VIEW members AS SELECT
    block.source AS source,
    block.position + member.key AS position,
    own.id AS group_id,
    node.id AS node
FROM member_blocks block CROSS JOIN json_each(block.members) member
CROSS JOIN groups own
    ON own.source = block.source AND own.position = json_extract(member.value, '$[0]')
CROSS JOIN nodes node
    ON node.source = block.source AND node.position = json_extract(member.value, '$[1]');
COMMIT;
