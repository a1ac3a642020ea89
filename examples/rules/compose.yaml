# The shop, for local work

version: "3.8"
services:
  web:
    image: shop:1.4 # built by CI
    depends_on:
      databse: # must be ready first
        condition: service_healthy
  worker:
    image: shop:latest # follows main
    depends_on: [database]
  database:
    image: postgres:17
