# docs/deployment.md describes this. Its secrets and settings come from a file `.env` beside it.
name: weldqa

x-weldqa: &weldqa
  build: .
  init: true
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: .env
  environment:
    DATABASE_URL: postgres://weldqa:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/weldqa
    REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0
    WELDQA_URL: ${WELDQA_URL:?set it in .env to the address that browsers use}
    WELDQA_ALIVE_FILE: /tmp/alive
  volumes:
    - data:/data
    - backups:/backups

# They start after the web app, which makes or upgrades the tables.
x-background: &background
  <<: *weldqa
  stop_grace_period: 1m
  depends_on:
    web: {condition: service_healthy}
  healthcheck:
    test: ["CMD-SHELL", 'find "$$WELDQA_ALIVE_FILE" -mmin -2 | grep -q .']
    start_period: 1m

services:
  web:
    <<: *weldqa
    command: [weldqa, serve, --host, 0.0.0.0, --port, "8000", --no-worker]
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - | # not urllib, which would ask the proxy in HTTP_PROXY
          from http.client import HTTPConnection
          web = HTTPConnection("127.0.0.1", 8000, timeout=20)
          web.request("GET", "/healthz")
          raise SystemExit(web.getresponse().status != 200)
      start_period: 2h # an upgrade backs up and verifies everything first
  calculations:
    <<: *background
    command: [weldqa, worker, --queue, calculations]
  records:
    <<: *background
    command: [weldqa, worker, --queue, records]
  documents:
    <<: *background
    command: [weldqa, worker, --queue, documents]
  beat:
    <<: *background
    command: [weldqa, beat]

  postgres:
    image: postgres:15
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: weldqa
      POSTGRES_INITDB_ARGS: --locale=C.UTF-8 # names then sort as they do in the data book
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, weldqa]
      interval: 5s
      start_period: 1m
  redis: # it holds nothing that must last
    image: redis:7
    restart: unless-stopped
    user: redis
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    healthcheck:
      test: ["CMD-SHELL", "redis-cli -p 6379 ping | grep -q PONG"]
      interval: 5s

volumes:
  data:
  backups:
  postgres:
