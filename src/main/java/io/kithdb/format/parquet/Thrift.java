package io.kithdb.format.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TEndpointTransport;
import shaded.parquet.org.apache.thrift.transport.TTransportException;

/**
 * Reads and writes Parquet's footers and page headers. The library's own transport would do, but it
 * needs SLF4J, which prints a complaint wherever the application has not set it up.
 */
final class Thrift extends TEndpointTransport {
  private final InputStream in;
  private final OutputStream out;

  private Thrift(InputStream in, OutputStream out, int maxBytes) throws TTransportException {
    super(TConfiguration.custom().setMaxMessageSize(maxBytes).build());
    this.in = in;
    this.out = out;
  }

  /** Fills a structure, and reads no byte past it. Nothing in it may claim more than a size. */
  static <T extends TBase<?, ?>> T decode(T structure, InputStream in, int maxBytes)
      throws IOException {
    try {
      structure.read(
          new TCompactProtocol(
              new Thrift(in, OutputStream.nullOutputStream(), maxBytes), maxBytes, maxBytes));
      return structure;
    } catch (TException | StackOverflowError e) {
      throw e.getCause() instanceof IOException failure
          ? failure
          : ParquetFile.damaged("its metadata cannot be read");
    }
  }

  static byte[] encode(TBase<?, ?> structure) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      structure.write(
          new TCompactProtocol(new Thrift(InputStream.nullInputStream(), out, Integer.MAX_VALUE)));
      return out.toByteArray();
    } catch (TException e) {
      throw new IOException(e);
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws TTransportException {
    try {
      return in.read(bytes, offset, length);
    } catch (IOException e) {
      throw new TTransportException(e);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws TTransportException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw new TTransportException(e);
    }
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void open() {}

  @Override
  public void close() {}
}
