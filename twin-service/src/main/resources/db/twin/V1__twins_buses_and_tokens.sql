-- Keys sort by their bytes, so that a cursor means the same under any locale.

create table twin (
    id         text collate "C" primary key,
    bus_key    text   not null,
    type       text   not null,
    area       text,
    labels     jsonb  not null,
    connection text   not null,
    revision   bigint not null,
    -- JSON, as text: it is only ever read whole, and jsonb would reorder its keys.
    state      text   not null
) with (fillfactor = 50);

create index twin_by_bus on twin (bus_key);

create table bus (
    bus_key        text collate "C" primary key,
    agent          text        not null,
    name           text        not null,
    description    text,
    figures        text,
    heartbeat      text,
    dropped_events bigint      not null,
    heard_at       timestamptz not null,
    agent_lost     boolean     not null
) with (fillfactor = 50);

create table seen_event (
    bus_key  text   not null,
    epoch    text   not null,
    sequence bigint not null,
    primary key (bus_key, epoch)
);

create table command (
    number          bigint generated always as identity primary key,
    id              text        not null unique,
    device          text        not null,
    asked_by        text        not null,
    idempotency_key text,
    fingerprint     text,
    -- The JSON of the two records on Kafka.
    request         text        not null,
    outcome         text,
    -- With no outcome by then, the command shows as unknown.
    answer_by       timestamptz not null,
    unique (asked_by, idempotency_key)
);

create index command_by_device on command (device, number);

create table token (
    id         text collate "C" primary key,
    hash       text        not null unique,
    person     text        not null,
    role       text        not null,
    created_by text        not null,
    created_at timestamptz not null,
    expires_at timestamptz,
    revoked_at timestamptz
);

create table consumed_offset (
    topic       text    not null,
    partition   integer not null,
    topic_id    text    not null,
    next_offset bigint  not null,
    rejected    bigint  not null,
    primary key (topic, partition)
);

create table outbox (
    id    bigint generated always as identity primary key,
    topic text not null,
    key   text not null,
    value text not null
);
