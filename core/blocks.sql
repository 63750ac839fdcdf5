-- The ties and members of version 3 of the store, for a new store and for an upgraded one.

-- `ties` is a JSON list of the `size` ties from `position` on. Each is a list of: the positions of
-- its two nodes and its layer, its weight, 1 if it is directed, its time, the position of its place,
-- and its row or line there, or 0.
CREATE TABLE tie_blocks (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    size INTEGER NOT NULL,
    ties TEXT NOT NULL,
    PRIMARY KEY (source, position)
);

-- Where in its source a tie is stated. `details` is a JSON object of texts, such as the file's name.
CREATE TABLE places (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    details TEXT NOT NULL,
    PRIMARY KEY (source, position)
);

-- `members` is a JSON list of the memberships from `position` on: the positions of a group and a node.
CREATE TABLE member_blocks (
    source INTEGER NOT NULL REFERENCES sources ON DELETE CASCADE,
    position INTEGER NOT NULL,
    members TEXT NOT NULL,
    PRIMARY KEY (source, position)
);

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
