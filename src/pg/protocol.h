/*
 * The server's routines for talking to its client. Their header wants those of Kerberos and
 * OpenSSL, only to describe a connection's Port, which nothing here may therefore touch.
 */
#ifndef PG_PROTOCOL_H
#define PG_PROTOCOL_H

#undef ENABLE_GSS
#undef USE_OPENSSL
#undef USE_SSL

#include "libpq/libpq.h"
#include "libpq/pqformat.h"
#include "utils/memutils.h"

#endif
