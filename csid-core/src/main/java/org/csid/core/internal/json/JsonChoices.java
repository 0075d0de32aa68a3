package org.csid.core.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;

/** Reads an enum's constant from its name, whatever the case, and with or without underscores and hyphens. */
final class JsonChoices extends JsonDeserializer<Object> {
    private final Class<?> type;

    private JsonChoices(Class<?> type) {
        this.type = type;
    }

    static SimpleModule module() {
        return new SimpleModule().setDeserializerModifier(new BeanDeserializerModifier() {
            private static final long serialVersionUID = 1;

            @Override
            public JsonDeserializer<?> modifyEnumDeserializer(
                    DeserializationConfig config, JavaType type, BeanDescription bean, JsonDeserializer<?> usual) {
                // An enum with @JsonValue keeps Jackson's own deserialiser.
                return bean.findJsonValueAccessor() == null ? new JsonChoices(type.getRawClass()) : usual;
            }
        });
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            String given = joined(parser.getText().strip());
            for (Object constant : type.getEnumConstants()) {
                if (joined(((Enum<?>) constant).name()).equalsIgnoreCase(given)) {
                    return constant;
                }
            }
        }
        throw InvalidFormatException.from(parser, "not one of the choices", parser.getText(), type);
    }

    private static String joined(String name) {
        return name.replace("_", "").replace("-", "");
    }
}
