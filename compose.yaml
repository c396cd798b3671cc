# docker compose up                                        the service, on http://127.0.0.1:3000
# docker compose --profile training up --scale worker=4    also retrain, through the queue
services:
  api:
    build: .
    ports: ["127.0.0.1:3000:3000"]
    environment:
      FEASIBLY_API_KEY: ${FEASIBLY_API_KEY:-}
    volumes: [data:/data]
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    profiles: [training]
    healthcheck: { test: [CMD, redis-cli, ping], interval: 2s }

  worker: &queue-client
    build: .
    profiles: [training]
    command: [worker, --queue, "redis://redis:6379"]
    depends_on: { redis: { condition: service_healthy } }
    healthcheck: { disable: true }

  trainer:
    <<: *queue-client
    command: [train, --queue, "redis://redis:6379"]
    volumes: [data:/data]

volumes:
  data:
