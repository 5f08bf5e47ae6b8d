# PostgreSQL, two silos and the portal. See docs/operations.md.
name: rep

x-rep: &rep
  build: .
  environment:
    REP_DB: Host=postgres;Database=rep;Username=rep;Password=${REP_DB_PASSWORD:?Set REP_DB_PASSWORD to a new password of letters and digits}
    # Each of these is passed on if it is set.
    REP_BANK_KEY:
    REP_BANK_SFTP_KEY_FILE:
    REP_BANK_SFTP_PASSWORD:
    REP_CREDIT_BUREAU_TOKEN:
    REP_EDM_KEY_FILE:
    REP_EDM_KEY_PASSPHRASE:
    REP_OIDC_AUTHORITY:
    REP_OIDC_CLIENT_ID:
    REP_OIDC_CLIENT_SECRET:
    REP_SMTP_PASSWORD:
    REP_STRIPE_KEY:
    REP_STRIPE_WEBHOOK_SECRET:
    REP_TWILIO_ACCOUNT_SID:
    REP_TWILIO_AUTH_TOKEN:
  # The secrets of trading partners have a DUNS in their names, so they go in this file.
  env_file:
    - path: partners.env
      required: false
  volumes:
    - data:/data

x-silo: &silo
  <<: *rep
  restart: unless-stopped
  depends_on:
    init:
      condition: service_completed_successfully

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 1gb
    environment:
      POSTGRES_USER: rep
      POSTGRES_PASSWORD: ${REP_DB_PASSWORD:?Set REP_DB_PASSWORD to a new password of letters and digits}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, rep]
      interval: 5s
      retries: 20

  init:
    <<: *rep
    command: [init, --if-missing]
    healthcheck:
      disable: true
    depends_on:
      postgres:
        condition: service_healthy

  silo-1:
    <<: *silo
    command: [silo, --address, silo-1, --silo-port, "11111", --gateway-port, "30000"]

  silo-2:
    <<: *silo
    command: [silo, --address, silo-2, --silo-port, "11111", --gateway-port, "30000"]

  portal:
    <<: *rep
    restart: unless-stopped
    command: [portal]
    ports:
      - 127.0.0.1:5000:8080
    depends_on:
      silo-1:
        condition: service_healthy

volumes:
  postgres:
  data:
