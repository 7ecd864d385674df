# What .ci/run cannot do: real SQL Server and MongoDB servers, and Docker. Tests that need ../shared or PostgreSQL skip here.
name: Servers

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    services:
      sqlserver:
        image: mcr.microsoft.com/mssql/server:2022-latest
        env:
          ACCEPT_EULA: "Y"
          MSSQL_SA_PASSWORD: Only-for-run-${{ github.run_id }}
        ports:
          - 127.0.0.1:1433:1433
        options: >-
          --health-cmd "/opt/mssql-tools18/bin/sqlcmd -S 127.0.0.1 -U sa -P $MSSQL_SA_PASSWORD -C -b -Q 'SELECT 1'"
          --health-interval 5s --health-timeout 10s --health-retries 30
      mongo:
        image: mongo:8.0
        ports:
          - 127.0.0.1:27017:27017
        options: >-
          --health-cmd "mongosh --quiet --eval 'db.adminCommand({ping: 1})'"
          --health-interval 5s --health-timeout 10s --health-retries 30
    env:
      SUBSCRIPTIONS_TEST_SQLSERVER: Server=127.0.0.1,1433;User Id=sa;Password=Only-for-run-${{ github.run_id }};TrustServerCertificate=true
      SUBSCRIPTIONS_TEST_MONGO: mongodb://127.0.0.1:27017
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x
      - run: sudo apt-get update && sudo apt-get install --yes fonts-dejavu-core
      - run: dotnet test

  compose:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - name: Make the secrets
        run: |
          echo "SQLSERVER_ACCEPT_EULA=Y" > .env
          for name in SQLSERVER_PASSWORD MONGO_PASSWORD ADMIN_KEY ENCRYPTION_KEY; do echo "$name=Key-$(openssl rand -hex 24)"; done >> .env
      - run: docker compose up --build --wait
      - name: Write to SQL Server and read from MongoDB
        shell: bash
        run: |
          source .env
          api() { curl --fail-with-body --silent -H "Authorization: Bearer $ADMIN_KEY" "http://127.0.0.1:5080/api/v1/$1" "${@:2}"; }
          api customers/ann -X PUT --json '{"name": "Ann Lee"}'
          api 'customers?consistent=true' | grep 'Ann Lee'
          docker compose exec -T subscriptions subscriptions verify
      - if: failure()
        run: docker compose logs
