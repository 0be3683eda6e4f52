# `docker compose up` serves the sample at http://localhost:8000; see docs/operations.md.
services:
  opensearch:
    image: opensearchproject/opensearch:2.19.6
    # No port is published: with security off, only the other service may reach this one.
    environment:
      discovery.type: single-node
      DISABLE_INSTALL_DEMO_CONFIG: "true"
      DISABLE_SECURITY_PLUGIN: "true"
      OPENSEARCH_JAVA_OPTS: -Xms1g -Xmx1g
    volumes:
      - index:/usr/share/opensearch/data
    healthcheck:
      test: ["CMD", "curl", "-fs", "http://127.0.0.1:9200/_cluster/health?wait_for_status=yellow&timeout=5s"]
      interval: 10s
      timeout: 10s
      retries: 6
      start_period: 2m
    restart: unless-stopped

  coteja:
    build: .
    command: ["serve", "/sample/authorities.csv", "--host", "0.0.0.0"]
    environment:
      COTEJA_OPENSEARCH: http://opensearch:9200
    ports:
      - "127.0.0.1:8000:8000"
    volumes:
      - data:/data
    depends_on:
      opensearch:
        condition: service_healthy
    stop_grace_period: 30s
    restart: unless-stopped

volumes:
  data: # the store: back this one up
  index: # can be rebuilt from the store
