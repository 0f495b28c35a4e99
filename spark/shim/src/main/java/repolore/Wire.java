package repolore;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** Tagged values on a pipe. The other end is src/spark/functions/wire.ts. */
final class Wire {
  private static final int NULL = 0, BOOLEAN = 1, LONG = 2, DOUBLE = 3, STRING = 4, BYTES = 5, LIST = 6, STRUCT = 7;
  private static final int SAME_FIELDS = 8;

  private ByteBuffer frame = ByteBuffer.allocate(1 << 16);
  private StructType lastNamed;

  /** A call is its length in bytes, then its values. */
  void writeCall(OutputStream pipe, Row call) throws IOException {
    lastNamed = null;
    frame.clear().putInt(0);
    for (int i = 0; i < call.length(); i++) write(call.get(i));
    pipe.write(frame.putInt(0, frame.position() - Integer.BYTES).array(), 0, frame.position());
  }

  private void write(Object value) {
    if (value == null) {
      start(NULL, 0);
    } else if (value instanceof String text) {
      writeBytes(STRING, text.getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof Boolean flag) {
      start(BOOLEAN, 1).put((byte) (flag ? 1 : 0));
    } else if (value instanceof Number number) {
      start(DOUBLE, Double.BYTES).putDouble(number.doubleValue());
    } else if (value instanceof byte[] bytes) {
      writeBytes(BYTES, bytes);
    } else if (value instanceof scala.collection.Seq<?> list) {
      start(LIST, Integer.BYTES).putInt(list.size());
      for (var items = list.iterator(); items.hasNext(); ) write(items.next());
    } else if (value instanceof Row row) {
      writeStruct(row);
    } else {
      throw new IllegalArgumentException("A " + value.getClass().getName() + " cannot be passed to Node.");
    }
  }

  /** In a list of structs, only the first names its fields. */
  private void writeStruct(Row row) {
    if (row.schema() == lastNamed) {
      start(SAME_FIELDS, 0);
    } else {
      lastNamed = row.schema();
      start(STRUCT, Integer.BYTES).putInt(row.length());
      for (String name : lastNamed.fieldNames()) write(name);
    }
    for (int i = 0; i < row.length(); i++) write(row.get(i));
  }

  private void writeBytes(int tag, byte[] bytes) {
    start(tag, Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
  }

  /** Writes a tag, and makes room for the bytes that follow it. */
  private ByteBuffer start(int tag, int bytes) {
    if (frame.remaining() <= bytes) frame = ByteBuffer.allocate(frame.capacity() * 2 + bytes).put(frame.flip());
    return frame.put((byte) tag);
  }

  /** Strings stay UTF-8, as Spark stores them. A struct's fields come in its schema's order, without names. */
  static Object read(DataInputStream in) throws IOException {
    int tag = in.readByte();
    return switch (tag) {
      case NULL -> null;
      case BOOLEAN -> in.readBoolean();
      case LONG -> (Object) (long) in.readDouble();
      case DOUBLE -> (Object) in.readDouble();
      case STRING -> UTF8String.fromBytes(readBytes(in));
      case BYTES -> readBytes(in);
      case LIST -> readValues(in);
      case STRUCT -> RowFactory.create(readValues(in));
      default -> throw new IOException("Unknown tag " + tag);
    };
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  private static Object[] readValues(DataInputStream in) throws IOException {
    Object[] values = new Object[in.readInt()];
    for (int i = 0; i < values.length; i++) values[i] = read(in);
    return values;
  }
}
