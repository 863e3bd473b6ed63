/* Makes messages, and chains them. */
#include "base/message.h"

#include "base/scratch.h"

static Message *
make_message(const Arena *arena, MessageLevel level, const char *text)
{
	Message *message = arena_allocate(arena, sizeof(Message));

	message->level = level;
	message->text = text;
	return message;
}

Message *
message_error(const Arena *arena, FaultStatus status, const char *text)
{
	Message *message = make_message(arena, MESSAGE_ERROR, text);

	message->status = status;
	return message;
}

Message *
message_warning(const Arena *arena, const char *text)
{
	return make_message(arena, MESSAGE_WARNING, text);
}

Message *
message_notice(const Arena *arena, const char *text)
{
	return make_message(arena, MESSAGE_NOTICE, text);
}

Message *
message_from_fault(const Arena *arena, const Fault *fault)
{
	Message *message =
	    message_error(arena, fault->status, arena_printf(arena, "%s", fault->message));

	message->hint = arena_printf(arena, "%s", fault->hint);
	return message;
}

Message *
message_append(Message *chain, Message *more)
{
	Message **end = &chain;

	while (*end != NULL)
		end = &(*end)->next;
	*end = more;
	return chain;
}
