# Copy example.env to .env, fill it in, then: docker compose up --detach --build
name: betonbuch

x-betonbuch: &betonbuch
  build: {context: .., dockerfile: deploy/Dockerfile}
  restart: unless-stopped
  init: true
  env_file: .env
  environment:
    BETONBUCH_URL: https://${BETONBUCH_DOMAIN:?}
    BETONBUCH_SECRET_KEY: ${BETONBUCH_SECRET_KEY:?}
    BETONBUCH_LEDGER_KEY: ${BETONBUCH_LEDGER_KEY:?}
    DATABASE_URL: postgresql://betonbuch:${POSTGRES_PASSWORD:?}@postgresql/betonbuch
    REDIS_URL: redis://redis/0
  volumes: [data:/data]

services:
  web:
    <<: *betonbuch
    depends_on:
      postgresql: {condition: service_healthy}
      redis: {condition: service_started}
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as web; web.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 15s
      start_period: 2m

  # These wait for `web`, which migrates.
  worker:
    <<: *betonbuch
    command: celery -A config.celery worker --concurrency 2
    stop_grace_period: 1m
    depends_on:
      web: {condition: service_healthy}

  beat:
    <<: *betonbuch
    command: celery -A config.celery beat
    depends_on:
      web: {condition: service_healthy}

  postgresql:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: betonbuch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: [postgresql:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, betonbuch]
      interval: 5s

  # It keeps nothing that the database does not have.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      BETONBUCH_DOMAIN: ${BETONBUCH_DOMAIN:?}
      BETONBUCH_UPSTREAM: web:8000
    ports: ["80:80", "443:443"]
    volumes: [./Caddyfile:/etc/caddy/Caddyfile:ro, certificates:/data]
    depends_on: [web]

volumes:
  data:
  postgresql:
  certificates:
